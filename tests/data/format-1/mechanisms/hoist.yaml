format: 1
title: {en: Hoist with a winch and tackle, ru: Подъёмник с лебёдкой и полиспастом, uk: Підйомник із лебідкою та поліспастом}
description:
  en: >-
    A winch raises the jib OA, and the load is at A. The rope leaves the winch's drum over the head block at B and is
    reeved between B and A as a tackle of several falls. Links 2 and 3 stand for the tackle, which turns about B as it
    shortens. The drum's radius and speed and the number of falls are given.
  ru: >-
    Лебёдка поднимает стрелу OA, груз подвешен в точке A. Канат идёт с барабана лебёдки через головной блок B и образует
    между B и A полиспаст из нескольких ветвей. Звенья 2 и 3 заменяют полиспаст, который, укорачиваясь, поворачивается
    вокруг B. Заданы радиус и скорость барабана и кратность полиспаста.
  uk: >-
    Лебідка піднімає стрілу OA, вантаж підвішено в точці A. Канат іде з барабана лебідки через головний блок B й утворює
    між B та A поліспаст із кількох віток. Ланки 2 і 3 замінюють поліспаст, який, коротшаючи, повертається навколо B.
    Задано радіус і швидкість барабана та кратність поліспаста.
parameters:
  l_OA: 3 m
  l_OB: 3 m
  r_drum: 0.2 m
  omega_drum: 2 rad/s
  falls: 2
links:
  0: {points: {O: [0, 0], B: [-l_OB, 0]}}
  1: {points: {O: [0, 0], A: [l_OA, 0]}}
  2: {points: {B: [0, 0]}}
  3: {points: {A: [0, 0]}}
sliders:
  - {link: 3, point: A, along: 2, through: [0, 0]}
drivers:
  - {link: 3, against: 2, start: "hypot(l_OA, l_OB)", speed: -omega_drum * r_drum / falls}
sketch: {A: [0, l_OA]}
positions: {by: 1, at: 45 deg, from: 15 deg, to: 90 deg, step: 15 deg}
follow: {point: A, relative_to: 2}
show: [r_drum, omega_drum, falls]
assignment:
  ranges: {r_drum: [0.15 m, 0.3 m, 0.05 m], omega_drum: [1 rad/s, 3 rad/s, 0.25 rad/s]}
  position: [30 deg, 75 deg, 5 deg]
