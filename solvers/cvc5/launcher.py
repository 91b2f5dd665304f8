"""Stands in for the cvc5 program, which the wheel lacks."""
import sys

import cvc5


def option_of(argument):
    if not argument.startswith('--'):
        raise ValueError(f'{argument}: write the long form of an option, as --name or --name=value.')
    name, equals, value = argument[2:].partition('=')
    if equals:
        return name, value
    return (name[3:], 'false') if name.startswith('no-') else (name, 'true')


def batches():
    """The library's parser cannot wait for the rest of a command. A line with an echo ends each batch."""
    lines = []
    for line in sys.stdin.buffer:
        lines.append(line)
        if line.startswith(b'(echo '):
            yield b''.join(lines).decode()
            lines = []
    yield b''.join(lines).decode()


def main(arguments):
    options = [option_of(argument) for argument in arguments]
    terms = cvc5.TermManager()
    solver = cvc5.Solver(terms)
    symbols = cvc5.SymbolManager(terms)

    def configure():
        for name, value in options:
            solver.setOption(name, value)

    configure()
    parser = cvc5.InputParser(solver, symbols)
    output = sys.stdout.buffer
    for batch in batches():
        parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, batch, 'input')
        while not (command := parser.nextCommand()).isNull():
            name = command.getCommandName()
            if name == 'exit':
                return
            output.write(command.invoke(solver, symbols).encode())
            if name == 'reset':
                configure()
        output.flush()
