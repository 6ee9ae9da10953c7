from itertools import combinations


def overlapping_labels(figure):
    def overlap(a, b):
        gap, room = a.centre - b.centre, (a.size + b.size) / 2
        return abs(gap.real) < room.real and abs(gap.imag) < room.imag

    return [(a.text, b.text) for a, b in combinations(figure.labels, 2) if overlap(a, b)]
