using ClassCoupler.Cli.Run;

namespace ClassCoupler.Tests;

public sealed class ProgressBarTests
{
    private readonly Clock clock = new();

    [Theory]
    [InlineData(10, 0.5, "[###############---------------]  50%  10 s left")]
    [InlineData(60, 0.1, "[###---------------------------]  10%  9 min left")]
    [InlineData(3, 0, "[------------------------------]   0%")]
    public void It_shows_the_time_left_and_then_clears_its_line(int seconds, double done, string line)
    {
        using var terminal = new StringWriter();
        using (var bar = new ProgressBar(terminal, clock))
        {
            clock.Milliseconds = 1000 * seconds;
            bar.Show(done);
        }

        Assert.Equal($"\r{line}\r{new string(' ', line.Length)}\r", terminal.ToString());
    }

    [Fact]
    public void A_set_up_promises_no_time()
    {
        using var terminal = new StringWriter();
        using var bar = new ProgressBar(terminal, clock);
        clock.Milliseconds = 2000;

        bar.ShowSetUp(0.2);

        Assert.Equal("\r[######------------------------]  20%  setting up", terminal.ToString());
    }

    [Fact]
    public void A_short_run_shows_nothing()
    {
        using var terminal = new StringWriter();
        using (var bar = new ProgressBar(terminal, clock))
        {
            clock.Milliseconds = 100;
            bar.Show(0.5);
        }

        Assert.Equal("", terminal.ToString());
    }

    private sealed class Clock : TimeProvider
    {
        public long Milliseconds { get; set; }

        public override long TimestampFrequency => 1000;

        public override long GetTimestamp() => Milliseconds;
    }
}
