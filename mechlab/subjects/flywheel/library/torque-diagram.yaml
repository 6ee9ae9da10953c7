format: 1
title: {en: Flywheel from a torque diagram, ru: Маховик по диаграмме момента, uk: Маховик за діаграмою моменту}
description:
  en: An engine's torque is given over one turn of its shaft. The load is constant.
  ru: Крутящий момент двигателя задан за один оборот вала. Нагрузка постоянна.
  uk: Крутний момент двигуна задано за один оберт вала. Навантаження стале.
parameters: {M1: 2400 N*m, M2: 1800 N*m, n1: 240 rpm}
names:
  M1: {en: First peak of the torque, ru: Первый пик момента, uk: Перший пік моменту}
  M2: {en: Second peak of the torque, ru: Второй пик момента, uk: Другий пік моменту}
links:
  0: {points: {O: [0, 0]}}
  1: {points: {O: [0, 0], A: [100 mm, 0]}}
drivers:
  - {link: 1, start: 0, speed: n1}
loads:
  - link: 1
    moment: {by_angle: [[0, 0], [60 deg, M1], [120 deg, 400 N*m], [180 deg, M2], [240 deg, 0], [360 deg, 0]]}
dynamics: {fluctuation: 1/50}
assignment:
  ranges: {M1: [2000 N*m, 2800 N*m, 100 N*m], M2: [1600 N*m, 2200 N*m, 100 N*m], n1: [200 rpm, 300 rpm, 20 rpm]}
