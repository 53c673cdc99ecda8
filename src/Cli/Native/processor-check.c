// On a processor that lacks the instructions which the program was compiled for, the runtime aborts before any C# can run.
// This runs earlier still, and ends the program in an orderly way.
#include <stdio.h>
#include <stdlib.h>

__attribute__((constructor)) static void check_processor(void)
{
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2"))
        return;

    fputs("This program needs a processor with AVX2, FMA and BMI2 (x86-64-v3), and this one lacks them.\n"
          "The .NET tool runs on it. Install the .NET 10 SDK, and then in a checkout of ClassCoupler:\n"
          "  dotnet pack src/Cli -o artifacts\n"
          "  dotnet tool install --global ClassCoupler.Cli --add-source artifacts\n",
          stderr);
    exit(EXIT_FAILURE);
}
