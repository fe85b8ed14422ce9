#pragma once

// Arb is a library of its own beside FLINT 2, and a part of FLINT 3.

#include <flint/flint.h>
#if __FLINT_RELEASE >= 30000
#include <flint/acb.h>
#include <flint/acb_poly.h>
#include <flint/arb.h>
#include <flint/arb_fmpz_poly.h>
#include <flint/arf.h>
#include <flint/mag.h>
#else
#include <acb.h>
#include <acb_poly.h>
#include <arb_fmpz_poly.h>
#endif

namespace polymat {

/// Owns a rectangle that is known to hold some complex number.
class Ball {
 public:
  Ball() { acb_init(&value_); }
  explicit Ball(const acb_struct* value) : Ball() { acb_set(&value_, value); }
  Ball(const Ball& other) : Ball(other.get()) {}
  Ball(Ball&& other) noexcept : Ball() { acb_swap(&value_, &other.value_); }
  Ball& operator=(Ball other) noexcept {
    acb_swap(&value_, &other.value_);
    return *this;
  }
  ~Ball() { acb_clear(&value_); }

  acb_struct* get() { return &value_; }
  const acb_struct* get() const { return &value_; }
  const arb_struct* real() const { return acb_realref(&value_); }
  const arb_struct* imaginary() const { return acb_imagref(&value_); }

 private:
  acb_struct value_{};
};

}  // namespace polymat
