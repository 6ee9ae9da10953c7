format: 1
title: {en: Flywheel of a four-stroke engine, ru: Маховик четырёхтактного двигателя, uk: Маховик чотиритактного двигуна}
description:
  en: The gas force on the piston is given over intake, compression, expansion and exhaust. The engine turns a steady load.
  ru: Сила давления газов на поршень задана для впуска, сжатия, расширения и выпуска. Двигатель вращает постоянную нагрузку.
  uk: Силу тиску газів на поршень задано для впуску, стиску, розширення й випуску. Двигун обертає стале навантаження.
parameters: {l_OA: 50 mm, l_AB: 180 mm, n1: 1500 rpm, P: 20 kN}
names:
  P: {en: Greatest gas force, ru: Наибольшая сила давления газов, uk: Найбільша сила тиску газів}
links:
  0: {points: {O: [0, 0]}}
  1: {points: {O: [0, 0], A: [l_OA, 0]}}
  2: {points: {A: [0, 0], B: [l_AB, 0]}, mass: 1 kg, centre: [60 mm, 0], inertia: 0.004 kg*m^2}
  3: {points: {B: [0, 0]}, mass: 0.8 kg}
sliders:
  - {link: 3, point: B, along: 0, through: [0, 0]}
drivers:
  - {link: 1, start: 0, speed: n1}
sketch: {B: [l_AB, 0]}
gravity: 0
loads:
  - link: 3
    point: B
    force:
      angle: 180 deg
      by_angle: [[0, 0], [180 deg, 0], [300 deg, 0.05*P], [360 deg, 0.3*P], [390 deg, P], [450 deg, 0.25*P], [540 deg, 0], [720 deg, 0]]
dynamics: {fluctuation: 1/60, shaft_inertia: 0.2 kg*m^2}
assignment:
  ranges: {l_OA: [40 mm, 55 mm, 5 mm], l_AB: [170 mm, 200 mm, 10 mm], n1: [1200 rpm, 1800 rpm, 100 rpm], P: [16 kN, 24 kN, 2 kN]}
