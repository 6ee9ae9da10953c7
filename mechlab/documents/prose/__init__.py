"""An instructor's own text, with Markdown, formulas and pictures. It never reaches a page as markup."""
