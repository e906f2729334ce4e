"""The blocks of a case: each declares its inputs and results and returns steps, tables and figures."""
