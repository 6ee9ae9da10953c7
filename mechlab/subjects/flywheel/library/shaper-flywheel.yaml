format: 1
title: {en: Flywheel of a shaper, ru: Маховик строгального станка, uk: Маховик стругального верстата}
description:
  en: The ram cuts on its slow stroke and returns idle. The flywheel sits on a faster shaft of the drive.
  ru: Ползун режет на медленном ходу и возвращается вхолостую. Маховик стоит на более быстром валу привода.
  uk: Повзун ріже на повільному ходу й повертається вхолосту. Маховик стоїть на швидшому валу привода.
parameters: {l_OA: 120 mm, n1: 70 rpm, m5: 60 kg, P: 2000 N}
names:
  m5: {en: Mass of link 5, ru: Масса звена 5, uk: Маса ланки 5}
  P: {en: Cutting force, ru: Сила резания, uk: Сила різання}
links:
  0: {points: {O: [0, 0], B: [0, -360 mm]}}
  1: {points: {O: [0, 0], A: [l_OA, 0]}}
  2: {points: {A: [0, 0]}}
  3: {points: {B: [0, 0], C: [640 mm, 0]}, mass: 24 kg, centre: [320 mm, 0], inertia: 0.9 kg*m^2}
  4: {points: {C: [0, 0], D: [200 mm, 0]}}
  5: {points: {D: [0, 0]}, mass: m5}
sliders:
  - {link: 2, point: A, along: 3, through: [0, 0]}
  - {link: 5, point: D, along: 0, through: [0, 265 mm]}
drivers:
  - {link: 1, start: 0, speed: n1}
sketch: {C: [200 mm, 250 mm], D: [0, 265 mm]}
working: {link: 5, direction: left}
loads:
  - {link: 5, point: D, resistance: {working: P, return: 0}}
dynamics: {fluctuation: 1/30, shaft_inertia: 15 kg*m^2, ratio: 6, method: wittenbauer}
assignment:
  ranges: {l_OA: [100 mm, 130 mm, 5 mm], n1: [60 rpm, 85 rpm, 5 rpm], m5: [50 kg, 70 kg, 5 kg], P: [1600 N, 2600 N, 200 N]}
