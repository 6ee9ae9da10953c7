format: 1
title: Example, cam and levers
links:
  0: {points: {O: [0, 0], C: [-170 mm, 80 mm], F: [300 mm, -70 mm]}}
  1: {points: {O: [0, 0], A: [20 mm, 0]}}
  2: {points: {C: [0, 0], B: [170 mm, 0], D: [280 mm, 0]}}
  3: {points: {F: [0, 0], E: [150 mm, 0]}}
  4: {points: {E: [0, 0], G: [200 mm, 0]}}
  5: {points: {B: [0, 0]}}
  6: {points: {D: [0, 0], E: [170 mm, 0]}}
  7: {points: {G: [0, 0]}}
contacts:
  - {cam: 1, profile: {centre: [20 mm, 0], radius: 55 mm}, follower: 5, point: B, radius: 15 mm}
sliders:
  - {link: 7, point: G, along: 0, through: [200 mm, 0], angle: 90 deg}
drivers:
  - {link: 1, start: 40 deg, speed: 60 rpm}
sketch: {B: [0, 80 mm], E: [150 mm, -80 mm], G: [200 mm, -270 mm]}
