format: 1
title:
  en: Shaper
  ru: Поперечно-строгальный станок
  uk: Поперечно-стругальний верстат
description:
  en: >-
    The crank AB swings a slotted link, which draws the ram E slowly through the cut and returns it quickly. The machine
    is given by its stroke H and its time ratio K, from which the crank and the slotted link follow.
  ru: >-
    Кривошип AB качает кулису, которая медленно ведёт ползун E при резании и быстро возвращает его. Станок задан ходом H
    и коэффициентом изменения средней скорости K, по которым определяются размеры кривошипа и кулисы.
  uk: >-
    Кривошип AB хитає кулісу, яка повільно веде повзун E під час різання і швидко повертає його. Верстат задано ходом H
    і коефіцієнтом зміни середньої швидкості K, за якими визначають розміри кривошипа та куліси.
parameters:
  H: 450 mm
  K: 1.6
  l_AC: 350 mm
  n1: 70 rpm
  P: 1800 N
  psi: 180 deg * (K - 1)/(K + 1)
  l_AB: l_AC * sin(psi/2)
  l_CD: H / (2*sin(psi/2))
  l_DE: 0.3*l_CD
  y: l_CD*(1 + cos(psi/2))/2 - l_AC
links:
  0: {points: {A: [0, 0], C: [0, -l_AC]}}
  1: {points: {A: [0, 0], B: [l_AB, 0]}}
  2: {points: {B: [0, 0]}}
  3: {points: {C: [0, 0], D: [l_CD, 0]}, mass: 22 kg, centre: [l_CD/2, 0], inertia: 0.8 kg*m^2}
  4: {points: {D: [0, 0], E: [l_DE, 0]}, mass: 5 kg, centre: [l_DE/2, 0], inertia: 0.02 kg*m^2}
  5: {points: {E: [0, 0]}, mass: 65 kg}
sliders:
  - {link: 2, point: B, along: 3, through: [0, 0]}
  - {link: 5, point: E, along: 0, through: [0, y]}
drivers:
  - {link: 1, start: 40 deg, speed: n1}
sketch: {D: [H/3, y], E: [H/3 - l_DE, y]}
working: {link: 5, direction: left}
show: [H, K]
loads:
  - link: 5
    point: E
    resistance:
      working: [[0, 0], [0.05, 0], [0.05, P], [0.95, P], [0.95, 0], [1, 0]]
      return: 0
assignment:
  ranges: {H: [400 mm, 560 mm, 20 mm], K: [1.4, 1.8, 0.1], n1: [50 rpm, 90 rpm, 5 rpm]}
  position: [20 deg, 335 deg, 45 deg]
