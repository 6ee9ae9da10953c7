format: 1
title: {en: Flywheel of a pump, ru: Маховик насоса, uk: Маховик насоса}
description:
  en: A motor drives a single-acting piston pump. The piston delivers on its way from the crank, and sucks on its way back.
  ru: Двигатель вращает поршневой насос одностороннего действия. Удаляясь от кривошипа, поршень нагнетает, а на обратном ходу всасывает.
  uk: Двигун обертає поршневий насос однобічної дії. Віддаляючись від кривошипа, поршень нагнітає, а на зворотному ходу всмоктує.
parameters: {l_OA: 90 mm, l_AB: 360 mm, n1: 100 rpm, P: 3200 N, z: 25}
names:
  P: {en: Resistance in delivery, ru: Сопротивление при нагнетании, uk: Опір під час нагнітання}
  z: {en: One over δ, ru: "Величина, обратная δ", uk: "Величина, обернена до δ"}
links:
  0: {points: {O: [0, 0]}}
  1: {points: {O: [0, 0], A: [l_OA, 0]}}
  2: {points: {A: [0, 0], B: [l_AB, 0]}, mass: 30 kg, centre: [l_AB/2, 0], inertia: 0.4 kg*m^2}
  3: {points: {B: [0, 0]}, mass: 45 kg}
sliders:
  - {link: 3, point: B, along: 0, through: [0, 0]}
drivers:
  - {link: 1, start: 180 deg, speed: n1}
sketch: {B: [l_AB, 0]}
working: {link: 3, direction: right}
loads:
  - {link: 3, point: B, resistance: {working: P, return: 300 N}}
dynamics: {fluctuation: 1/z, shaft_inertia: 6 kg*m^2, rim_diameter: 1.1 m}
assignment:
  ranges: {l_OA: [70 mm, 110 mm, 5 mm], n1: [80 rpm, 120 rpm, 10 rpm], P: [2600 N, 4000 N, 200 N], z: [20, 30, 5]}
