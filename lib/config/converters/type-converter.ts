import type { Logger } from '../../logger';
import type { Configuration } from '../configuration';
import type { OptionDetails, OptionType } from '../option-details';
import type { OptionOrigin } from '../setting';

/** Turns an option's text into a value. Register one with `addConverter`; lists and sets of its type then work too. */
export interface TypeConverter<T = unknown> {
  /**
   * Converts text. To refuse it, throw an error that says what is allowed: the file, line and key are added.
   * `source.file` is the file that gave the text, and `source.confinedTo` is set when that file is untrusted.
   */
  convert(
    optionName: string,
    text: string,
    type: OptionType,
    details: OptionDetails,
    source: OptionOrigin,
    logger: Logger,
  ): T;
  /** Adjusts a field's initial value, when it has one and the option is not set. */
  convertDefaultValue?(optionName: string, value: T, type: OptionType, details: OptionDetails): T;
  /** Adjusts a default that `injectWithDefaults` takes from an injected object. Without this, it is taken as it is. */
  convertDefaultValueFromOtherInstance?(optionName: string, value: T, type: OptionType, details: OptionDetails): T;
  /** Gives the converter that a newly built configuration will use. It must not change this instance. */
  getInstanceForNewConfiguration?(configuration: Configuration): TypeConverter<T>;
}
