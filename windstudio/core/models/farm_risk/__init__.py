"""The operational risk of a farm: D'Amico, Petroni and Prattico, under the calibrated method's years."""
