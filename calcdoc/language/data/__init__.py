"""What tables and data files need beyond a grid: workbooks, labels, totals."""
