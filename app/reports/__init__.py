"""Tables, logs and results, put into words or JSON. No Qt."""
