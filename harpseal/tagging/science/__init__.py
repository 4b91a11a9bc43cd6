"""Mark-recapture estimators, tag loss, reporting and tests of mixing."""
