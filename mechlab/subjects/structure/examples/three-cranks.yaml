format: 1
title: Example, three cranks
links:
  0: {points: {O: [0, 0], C: [180 mm, 0], E: [360 mm, 0]}}
  1: {points: {O: [0, 0], A: [90 mm, 0]}}
  2: {points: {F: [0, 0], G: [240 mm, 0]}}
  3: {points: {A: [0, 0], B: [180 mm, 0], D: [360 mm, 0], F: [430 mm, 0]}}
  4: {points: {G: [0, 0]}}
  5: {points: {C: [0, 0], B: [90 mm, 0]}}
  6: {points: {E: [0, 0], D: [90 mm, 0]}}
sliders:
  - {link: 4, point: G, along: 0, through: [0, 0]}
drivers:
  - {link: 1, start: 65 deg, speed: 60 rpm}
sketch: {B: [218 mm, 82 mm], D: [398 mm, 82 mm], G: [690 mm, 0]}
