using ClassCoupler.Models;

namespace ClassCoupler.Runs;

/// <summary>Takes a batch's draws in order.</summary>
internal interface IDrawSink
{
    /// <summary>The block is reused once this returns.</summary>
    void Write(DrawBlock block);
}
