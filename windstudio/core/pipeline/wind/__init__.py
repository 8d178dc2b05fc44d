"""The stages from the raw series to the long-term wind at hub height."""
