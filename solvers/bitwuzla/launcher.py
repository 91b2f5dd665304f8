"""Stands in for the bitwuzla program, which the wheel lacks."""
import bitwuzla


def main(arguments):
    if '--version' in arguments:
        print(bitwuzla.version())
        return
    options = bitwuzla.Options()
    options.set_args(*arguments)
    bitwuzla.Parser(bitwuzla.TermManager(), options).parse('<stdin>')
