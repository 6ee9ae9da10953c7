from mechlab.marking.judging import mark
from mechlab.marking.questions import Question
from mechlab.marking.reading import read_answers
from mechlab.marking.rules import Rules


def verdicts_of(mechanism, solution, texts, rules=None, language="en"):
    asked = [Question(key, solution.length_unit) for key in texts]
    return mark(asked, read_answers(asked, texts, language), mechanism, solution, rules or Rules())
