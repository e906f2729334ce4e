"""The steps of `pfahlgruppe`, after Wolffersdorff, "Zur Bemessung horizontalbeanspruchter Pfahlgründungen"."""
