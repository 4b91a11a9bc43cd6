"""The herd to 2004, as Leaper and Matthews 2006 modelled it."""
