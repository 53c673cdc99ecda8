// Simulation One as the paper describes it (section 4.1, simultaneous rule), in plain scalar C++ with the standard
// library's logarithm and normal deviates. Prints draws per CPU second, the null's share and the mean coupling time.
//   g++ -O3 -march=native plain_coupler.cpp -o plain_coupler && ./plain_coupler 20000
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <ctime>
#include <iostream>
#include <random>
#include <string>
#include <vector>

namespace {

constexpr std::array data{0.575, 1.808, 0.532, -0.168, 0.529, 0.888, -1.368, -0.512, 2.667, 0.874};
constexpr double n = data.size(), slabSd = 10, varianceScale = 0.05;

// A 128-bit linear congruential generator that returns its high half, so that random bits cost next to nothing.
class Generator {
    unsigned __int128 state = 1;

public:
    using result_type = std::uint64_t;
    static constexpr result_type min() { return 0; }
    static constexpr result_type max() { return UINT64_MAX; }
    result_type operator()() { return (state = state * 0xda942042e4dd58b5u + 1) >> 64; }
    double logUniform() { return std::log((static_cast<std::int64_t>((*this)() >> 12) + 0.5) / 4503599627370496.0); }
};

struct Likelihood {
    double sum = 0, sumOfSquares = 0;

    Likelihood() {
        for (double y : data) sum += y, sumOfSquares += y * y;
    }
    double squaresAbout(double mu) const { return sumOfSquares - mu * (2 * sum - n * mu); }
    double maximumAt(double mu) const { return n / 2 * (std::log(n / squaresAbout(mu)) - 1); }
};

// Class 0 is the null. Each class is offered the other's candidate.
struct TimeStep {
    std::array<double, 2> logWeight;
    double logU;

    bool moves(int from, double current) const { return logU + current <= logWeight[1 - from]; }
};

struct Path {
    int inClass;
    double logWeight;

    void take(const TimeStep& step) {
        if (step.moves(inClass, logWeight)) logWeight = step.logWeight[inClass = 1 - inClass];
    }
};

}  // namespace

int main(int count, char** arguments) {
    const long draws = count > 1 ? std::stol(arguments[1]) : 20000;
    const Likelihood likelihood;
    const double nullBound = likelihood.maximumAt(0), slabBound = likelihood.maximumAt(likelihood.sum / n);
    Generator generator;
    std::normal_distribution<double> slab(0, slabSd);
    std::vector<TimeStep> history;
    double nulls = 0, steps = 0;

    const auto began = std::clock();
    for (long draw = 0; draw < draws; ++draw) {
        history.clear();
        for (bool met = false; !met;) {
            const double precision = generator.logUniform() / -varianceScale, height = n / 2 * std::log(precision);
            const TimeStep step{
                {height - precision / 2 * likelihood.squaresAbout(0), height - precision / 2 * likelihood.squaresAbout(slab(generator))},
                generator.logUniform()};
            if (step.moves(0, nullBound) && step.moves(1, slabBound)) {
                Path first{0, step.logWeight[0]}, second{1, step.logWeight[1]};
                std::for_each(history.rbegin(), history.rend(), [&](const TimeStep& later) { first.take(later), second.take(later); });
                met = first.inClass == second.inClass && first.logWeight == second.logWeight;
                nulls += met && first.inClass == 0;
            }
            history.push_back(step);
        }
        steps += history.size();
    }

    const double seconds = static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC;
    std::cout << draws / seconds << ' ' << nulls / draws << ' ' << steps / draws << '\n';
}
