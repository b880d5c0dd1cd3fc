def rules():
    return ""


checks = commands = rules
