#include "Cli/CommandLine.h"
#include "Cli/Interrupts.h"

#include <iostream>

int main(int argc, char** argv) {
    periphon::catchInterrupts();
    const int status =
        periphon::runCommandLine({argv + 1, argv + argc}, {std::cout, std::cerr, periphon::standardErrorIsTerminal()});
    periphon::passOnInterrupt();
    return status;
}
