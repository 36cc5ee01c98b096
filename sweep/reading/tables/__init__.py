"""Tables of cases, from a file to values.

delimited, workbook (with worksheet, number_formats), frames   each kind of source gives `cells`
headers, heading, unit_notes   the names, and the units that stand in and around them
table                          turns cells into numbers, choices and labels
"""
