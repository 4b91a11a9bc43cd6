"""Sentences, notes and tables that more than one tab, command or report shows, as blocks."""
