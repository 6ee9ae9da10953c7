"""The structural analysis as a laboratory report has it: its record, its tables and the answers that are right."""
