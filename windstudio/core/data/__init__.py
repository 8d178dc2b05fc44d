"""What is measured or given: series, turbines and wind climates."""
