"""An operating model of the true herd, and a manager who sees it only through surveys."""
