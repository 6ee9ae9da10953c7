format: 1
title: Example, six bar
links:
  0: {points: {O: [0, 0], C: [280 mm, -30 mm]}}
  1: {points: {O: [0, 0], A: [70 mm, 0]}}
  2: {points: {B: [0, 0], D: [280 mm, 0]}}
  3: {points: {C: [0, 0], B: [190 mm, 0]}}
  4: {points: {D: [0, 0]}}
  5: {points: {A: [0, 0], B: [280 mm, 0]}}
sliders:
  - {link: 4, point: D, along: 0, through: [0, 60 mm]}
drivers:
  - {link: 1, start: 70 deg, speed: 60 rpm}
sketch: {B: [290 mm, 160 mm], D: [550 mm, 60 mm]}
