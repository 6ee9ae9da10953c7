format: 1
title: Example, eight bar
links:
  0: {points: {O: [0, 0], C: [300 mm, -40 mm], F: [-260 mm, -120 mm]}}
  1: {points: {O: [0, 0], A: [70 mm, 0]}}
  2: {points: {A: [0, 0], B: [300 mm, 0]}}
  3: {points: {D: [0, 0], E: [260 mm, 0]}}
  4: {points: {A: [0, 0]}}
  5: {points: {C: [0, 0], B: [190 mm, 0], D: [300 mm, 0]}}
  6: {points: {F: [0, 0], G: [460 mm, 0]}}
  7: {points: {E: [0, 0]}}
sliders:
  - {link: 4, point: A, along: 6, through: [0, 0]}
  - {link: 7, point: E, along: 0, through: [0, 320 mm]}
drivers:
  - {link: 1, start: 115 deg, speed: 60 rpm}
sketch: {B: [260 mm, 150 mm], E: [500 mm, 320 mm], G: [100 mm, 170 mm]}
