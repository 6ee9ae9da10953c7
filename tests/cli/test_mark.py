import json

import pytest

from mechlab.cli import main


@pytest.fixture
def marked(tmp_path, capsys):
    def run(keys, table="Student,W\nSample,1\n"):
        (tmp_path / "a.yml").write_text(f"mechanism: slider-crank\n{keys}\nquestions: [W]\n", "utf-8")
        (tmp_path / "s.csv").write_text(table, "utf-8")
        main(["mark", str(tmp_path / "a.yml"), str(tmp_path / "s.csv"), "--json"])
        return capsys.readouterr()

    return run


def test_a_name_comes_back_as_it_was_written(marked):
    names = ["Зразок Перший", "Sample two", "Three, Sample"]
    out = marked("title:", "Student,W\n" + "".join(f'"{name}",1\n' for name in names)).out
    assert [own["student"] for own in json.loads(out)["results"]] == names


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ("tolerance: 5", "0.5 at most"),
        ("tolerance: 5%", "A plain number"),
        ("carried_share: -1", "0 or more"),
        ("tolerence: 0.1", "Did you mean “tolerance”"),
        ("structure_only: perhaps", "true or false"),
        ("variants: {first: {}}", "A whole number"),
        ("variants: {}", "Keys with values"),
        ("parts: {speeds: {}}", "velocities"),
    ],
)
def test_a_wrong_assignment_file_is_explained(marked, keys, cause):
    error = marked(keys).err
    assert "Line 2" in error
    assert cause in error
