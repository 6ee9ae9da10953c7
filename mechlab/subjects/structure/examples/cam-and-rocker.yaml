format: 1
title: Example, cam and rocker
links:
  0: {points: {O: [0, 0], C: [-170 mm, 80 mm]}}
  1: {points: {O: [0, 0], A: [20 mm, 0]}}
  2: {points: {C: [0, 0], B: [170 mm, 0]}}
  3: {points: {B: [0, 0]}}
contacts:
  - {cam: 1, profile: {centre: [20 mm, 0], radius: 55 mm}, follower: 3, point: B, radius: 15 mm}
drivers:
  - {link: 1, start: 40 deg, speed: 60 rpm}
sketch: {B: [0, 80 mm]}
