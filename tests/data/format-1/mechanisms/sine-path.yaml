format: 1
title: {en: Point on a sine-squared path, ru: Точка на синусоидальной траектории, uk: Точка на синусоїдальній траєкторії}
description:
  en: >-
    A point moves in a plane, and its coordinates are given as laws of time.
  ru: >-
    Точка движется в плоскости, её координаты заданы как функции времени.
  uk: >-
    Точка рухається в площині, її координати задано як функції часу.
parameters: {a: 1, b: 1, k: 1, s1: 50 cm}
point: {name: M, x: a*t, y: b*sin(k*t)^2, unit: cm, path: s1}
positions: {at: 1 s, from: 0, to: 15 s, step: 1 s}
assignment:
  ranges: {a: [1, 3, 0.5], b: [1, 4, 0.5]}
  position: [1 s, 5 s, 1 s]
