#pragma once

// What a reader must know of the field to use an answer: which values of the parameters it excludes, and that it is not
// over the integers. A result says so itself, and any other value in the lines that follow it.

#include "value/value.hpp"

namespace polymat {

/// Over a field with parameters, a result with the field `assumes`. The context must hold the assumptions of this one
/// call. Of those, a `yes` needs only what it claims beyond its checked identity.
Value with_assumptions(const Value& value, const List& arguments, Context& context);

/// One sentence for each prime that the assumptions cannot keep prime.
std::vector<std::string> remarks_on_primes(const Assumptions& assumptions);

/// For a builtin whose answer depends on what the units are. If its arguments hold only integers, the reason of a `yes`
/// or one of the `remarks` says that it is over QQ.
Value with_remark_on_integers(const Value& value, const List& arguments, std::vector<std::string>& remarks,
                              Context& context);

}  // namespace polymat
