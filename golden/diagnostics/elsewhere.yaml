# Codes that no committed file can show, each with the reason and the test that covers it:
#   CODE: REASON
