"""From a calculation to the document: Markdown, numbering, Jinja, PDF and the embedded sources."""
