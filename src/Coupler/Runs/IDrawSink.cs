using ClassCoupler.Coupling;

namespace ClassCoupler.Runs;

/// <summary>Takes a batch's draws in order.</summary>
internal interface IDrawSink
{
    /// <summary>The chunk is reused once this returns.</summary>
    void Write(DrawChunk chunk);
}
