#pragma once

#include "base/errors.hpp"
#include "platform/file_system.hpp"
#include "syntax/diagnostic.hpp"

namespace polymat {

/// Gives the errors of the core a place in the script.
template <class Work>
auto located(Span span, const Work& work) {
  try {
    return work();
  } catch (const MixedRings& error) {
    throw ScriptError(span, error.what(),
                      "a value stays in the ring that it was made in: convert(value) moves it to the present one");
  } catch (const MathError& error) {
    throw ScriptError(span, error.what());
  } catch (const FileError& error) {
    throw ScriptError(span, error.what());
  } catch (const CheckFailed& error) {
    throw ScriptError(span, error.what());
  } catch (const Cancelled& error) {
    throw limit_error(span, error.what());
  } catch (const LimitError& error) {
    throw limit_error(span, error.what());
  } catch (const std::bad_alloc&) {
    throw limit_error(span, "out of memory");
  } catch (const std::length_error&) {
    throw limit_error(span, "out of memory");
  }
}

}  // namespace polymat
