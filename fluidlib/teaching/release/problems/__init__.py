"""The bank of hand problems, as quizzes and on paper."""
