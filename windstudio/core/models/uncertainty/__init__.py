"""The calibrated method: each draw is one possible truth about the site."""
