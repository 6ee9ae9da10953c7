format: 1
title:
  en: Swinging screen of class III
  ru: Качающийся грохот III класса
  uk: Хитний грохот III класу
description:
  en: >-
    The deck BCD of a screen hangs from the frame on two rockers, and the crank OA shakes it through the rod AB. The
    deck has three inner hinges, so it and its three links are one group of class III.
  ru: >-
    Короб грохота BCD подвешен к стойке на двух коромыслах, а кривошип OA качает его через шатун AB. У короба три
    внутренних шарнира, поэтому вместе с тремя поводками он образует одну группу III класса.
  uk: >-
    Короб грохота BCD підвішено до стояка на двох коромислах, а кривошип OA хитає його через шатун AB. Короб має три
    внутрішні шарніри, тому разом із трьома повідками утворює одну групу III класу.
parameters: {l_OA: 60 mm, l_AB: 420 mm, l_EC: 400 mm, l_FD: 340 mm, n1: 150 rpm, T: 90 N*m}
links:
  0: {points: {O: [0, 0], E: [520 mm, 560 mm], F: [1120 mm, 480 mm]}}
  1: {points: {O: [0, 0], A: [l_OA, 0]}}
  2: {points: {A: [0, 0], B: [l_AB, 0]}, mass: 6 kg, centre: [l_AB/2, 0], inertia: 0.09 kg*m^2}
  3: {points: {B: [0, 0], C: [180 mm, 170 mm], D: [640 mm, 150 mm]}, mass: 80 kg, centre: [300 mm, 100 mm], inertia: 4 kg*m^2}
  4: {points: {E: [0, 0], C: [l_EC, 0]}, mass: 5 kg, centre: [l_EC/2, 0], inertia: 0.07 kg*m^2}
  5: {points: {F: [0, 0], D: [l_FD, 0]}, mass: 4 kg, centre: [l_FD/2, 0], inertia: 0.04 kg*m^2}
drivers:
  - {link: 1, start: 65 deg, speed: n1}
sketch: {B: [440 mm, 0], C: [620 mm, 170 mm], D: [1080 mm, 140 mm]}
working: {link: 5, direction: ccw}
loads:
  - link: 5
    resistance:
      working: T
      return: 0.4*T
assignment:
  ranges: {l_OA: [40 mm, 70 mm, 5 mm], n1: [120 rpm, 200 rpm, 10 rpm]}
  position: [20 deg, 335 deg, 45 deg]
