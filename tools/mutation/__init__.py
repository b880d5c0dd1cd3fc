"""`make mutate` makes small wrong changes in the riskiest code, one at a time, and lists those that no test notices."""
