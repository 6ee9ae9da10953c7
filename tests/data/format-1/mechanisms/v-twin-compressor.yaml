format: 1
title:
  en: V-twin compressor
  ru: Двухцилиндровый V-образный компрессор
  uk: Двоциліндровий V-подібний компресор
description:
  en: >-
    Two rods on one crank pin A drive the pistons B and C, whose cylinders stand at 90° to each other. The indicator
    diagram gives the pressure above the atmosphere: the air is compressed and delivered, and what is left of it expands
    again.
  ru: >-
    Два шатуна на общем пальце кривошипа A приводят в движение поршни B и C, цилиндры которых расположены под углом 90°
    друг к другу. Индикаторная диаграмма задаёт избыточное давление: воздух сжимается и нагнетается, а его остаток снова
    расширяется.
  uk: >-
    Два шатуни на спільному пальці кривошипа A рухають поршні B і C, циліндри яких розташовані під кутом 90° один до
    одного. Індикаторна діаграма задає надлишковий тиск: повітря стискається й нагнітається, а його залишок знову
    розширюється.
parameters: {l_OA: 60 mm, l: 240 mm, n1: 600 rpm, d: 120 mm, p: 0.6 MPa}
links:
  0: {points: {O: [0, 0]}}
  1: {points: {O: [0, 0], A: [l_OA, 0]}}
  2: {points: {A: [0, 0], B: [l, 0]}, mass: 2.6 kg, centre: [0.3*l, 0], inertia: 0.022 kg*m^2}
  3: {points: {B: [0, 0]}, mass: 2.2 kg}
  4: {points: {A: [0, 0], C: [l, 0]}, mass: 2.6 kg, centre: [0.3*l, 0], inertia: 0.022 kg*m^2}
  5: {points: {C: [0, 0]}, mass: 2.2 kg}
sliders:
  - {link: 3, point: B, along: 0, through: [0, 0], angle: 45 deg}
  - {link: 5, point: C, along: 0, through: [0, 0], angle: 135 deg}
drivers:
  - {link: 1, start: 10 deg, speed: n1}
sketch: {B: [l, l], C: [-l, l]}
working: {link: 3, direction: up}
loads:
  - link: 3
    point: B
    direction: up
    resistance:
      working: [[0, 0], [0.2, 0.06*p], [0.4, 0.17*p], [0.6, 0.4*p], [0.8, p], [1, p]]
      return: [[0.8, 0], [0.9, -0.25*p], [1, -p]]
      area: pi*d^2/4
  - link: 5
    point: C
    direction: up
    resistance:
      working: [[0, 0], [0.2, 0.06*p], [0.4, 0.17*p], [0.6, 0.4*p], [0.8, p], [1, p]]
      return: [[0.8, 0], [0.9, -0.25*p], [1, -p]]
      area: pi*d^2/4
assignment:
  ranges: {l_OA: [50 mm, 70 mm, 5 mm], n1: [500 rpm, 750 rpm, 50 rpm], p: [0.4 MPa, 0.8 MPa, 0.1 MPa]}
  position: [20 deg, 335 deg, 45 deg]
