"""The mechanics, in kN, m and degrees. Knows no document and can be used from Python on its own."""
