"""Studies that run the assessment many times: scenarios, a sweep, and a check on hidden data."""
