from django.urls import reverse

from tests.support.course import POLICY, new_draft, signed_in


def previewed(school, draft, **fields):
    sent = POLICY | {"title": "A title", "variant_count": 1, "questions": ["v.A"]} | fields
    return signed_in(school.owner).post(reverse("draft_preview", args=[draft.pk]), sent).text


def test_the_preview_follows_the_form_and_saves_nothing(school):
    draft = new_draft(school.course)
    page = previewed(school, draft, title="<b>Mine", **{"range-l_OA-low": "73"})
    assert ("&lt;b&gt;Mine" in page, "73" in page, "notice" in page) == (True, True, False)
    assert "Pick at least one question" in previewed(school, draft, questions=[])
    assert "cannot be shown yet" in previewed(school, draft, **{"range-l_OA-low": "5000"})
    draft.refresh_from_db()
    assert draft.title == "Slider-crank"


def test_a_given_that_is_asked_and_a_roster_with_no_numbers_are_pointed_out(school):
    page = previewed(school, new_draft(school.course, "tangent-mechanism"), questions=["omega.1"], hand_out="by_number")
    assert "gives this value and also asks for it" in page
    assert "no number for some students: 2" in page
