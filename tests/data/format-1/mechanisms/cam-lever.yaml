format: 1
title: {en: Cam with a lever and a slider, ru: Кулачок с коромыслом и ползуном, uk: Кулачок із коромислом і повзуном}
description:
  en: >-
    A round cam, set off its shaft, lifts the lever CD by the roller B. The lever moves the slider E through the rod DE,
    against a spring whose force is taken as constant.
  ru: >-
    Круглый кулачок, эксцентрично посаженный на вал, поднимает рычаг CD через ролик B. Рычаг через шатун DE перемещает
    ползун E, преодолевая силу пружины, которая считается постоянной.
  uk: >-
    Круглий кулачок, ексцентрично насаджений на вал, піднімає важіль CD через ролик B. Важіль через шатун DE переміщує
    повзун E, долаючи силу пружини, яку вважають сталою.
parameters:
  e: 20 mm
  R: 55 mm
  r: 15 mm
  l_CB: 160 mm
  l_CD: 260 mm
  l_DE: 180 mm
  n1: 120 rpm
  P: 400 N
links:
  0: {points: {O: [0, 0], C: [-160 mm, 70 mm]}}
  1: {points: {O: [0, 0], A: [e, 0]}}
  2: {points: {B: [0, 0]}}
  3: {points: {C: [0, 0], B: [l_CB, 0], D: [l_CD, 0]}, mass: 1.5 kg, centre: [l_CD/2, 0], inertia: 0.009 kg*m^2}
  4: {points: {D: [0, 0], E: [l_DE, 0]}}
  5: {points: {E: [0, 0]}, mass: 2 kg}
contacts:
  - {cam: 1, profile: {centre: [e, 0], radius: R}, follower: 2, point: B, radius: r}
sliders:
  - {link: 5, point: E, along: 0, through: [150 mm, 0], angle: 90 deg}
drivers:
  - {link: 1, start: 30 deg, speed: n1}
sketch: {B: [0, R + r], E: [150 mm, R + r - l_DE]}
loads:
  - {link: 5, point: E, force: [0, -P]}
assignment:
  ranges: {e: [15 mm, 25 mm, 1 mm], n1: [90 rpm, 180 rpm, 10 rpm]}
  position: [20 deg, 335 deg, 45 deg]
