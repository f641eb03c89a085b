#pragma once

#include <exception>

// Ctrl-C becomes an exception, so that unfinished files are removed on the way out.
namespace periphon {

class Interrupted : public std::exception {};

/// Also makes a file-size limit fail the write, with a message, instead of killing the process.
void catchInterrupts();
void throwIfInterrupted();
/// Ends the process by the signal that was caught, if any, so that a calling script stops too.
void passOnInterrupt();

} // namespace periphon
