"""A student pastes a table from a spreadsheet."""

from playwright.sync_api import expect

from tests.support.browser import as_sample, press

PASTE = """(field, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


def test_a_pasted_column_fills_its_positions_and_no_other_field(new_page, demo_site):
    page = as_sample(new_page(demo_site), "Sample student 1")
    press(page, "Flywheel of a pump")
    page.locator('[name="Mred.0"]').evaluate(PASTE, "".join(f"-{number},5\r\n" for number in (*range(12), 0)))
    expect(page.locator('[name="Mred.11"]')).to_have_value("-11,5")
    expect(page.locator('[name="Jred.0"]')).to_have_value("")
