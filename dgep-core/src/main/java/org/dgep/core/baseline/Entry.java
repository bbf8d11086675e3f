package org.dgep.core.baseline;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.dgep.model.InputException;

/**
 * One number that a user gave, and where.
 *
 * @param year empty for a value that holds for ever
 * @param basis how it was made, if its status is 'assumed'
 * @param error makes an error that names its row or key
 */
record Entry(
    OptionalInt year,
    double value,
    Optional<String> basis,
    Function<String, InputException> error) {
  InputException refuse(String complaint) {
    return error.apply(complaint);
  }
}
