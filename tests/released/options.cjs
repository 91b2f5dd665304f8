const { join } = require('node:path');

/** Every option that a package reads from the configuration files in a folder, with paths that fit any machine. */
function optionsIn(folder, { Configuration, SolverOptions, DelegateOptions, PortfolioOptions, BackendOptions }) {
  const configuration = Configuration.builder().loadFromFile(join(folder, 'verifier.properties')).build();
  const options = {
    solver: configuration.inject(new SolverOptions()),
    delegates: configuration.inject(new DelegateOptions()),
    portfolio: configuration.inject(new PortfolioOptions()),
    cvc5: configuration.inject(new BackendOptions(), { prefix: 'solver.cvc5' }),
    unused: configuration.getUnusedProperties(),
  };
  const portable = (_key, value) =>
    typeof value === 'string' ? value.replace(process.cwd(), '.').replaceAll('\\', '/') : value;
  return JSON.parse(JSON.stringify(options, portable));
}

module.exports = { optionsIn };
