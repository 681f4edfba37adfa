//! What goes out to a student's terminal: the frames, and the last words before the line is cut.

use std::sync::Arc;
use std::time::Duration;

use russh::ChannelWriteHalf;
use russh::server::Msg;
use tokio::sync::mpsc::Receiver;

use super::gate::Line;
use crate::tui::driver::{ENTER, LEAVE};

/// A student whose terminal takes no frame for this long is dropped.
const STALL_TIME: Duration = Duration::from_secs(60);
/// How long a student who is being sent away has to take the last bytes.
pub(super) const FAREWELL_TIME: Duration = Duration::from_secs(2);

/// Sets the terminal up, and sends it each frame until the student's thread ends.
pub(super) async fn carry_frames(
    channel: ChannelWriteHalf<Msg>,
    mut outbox: Receiver<Vec<u8>>,
    line: Arc<Line>,
) {
    let mut bytes = Some(ENTER.to_vec());
    while let Some(frame) = bytes {
        if !matches!(
            tokio::time::timeout(STALL_TIME, channel.data_bytes(frame)).await,
            Ok(Ok(()))
        ) {
            return line.cut();
        }
        bytes = outbox.recv().await;
    }
    // However the thread ended, even by a panic, the terminal is put back.
    send_away(channel, LEAVE, 0, line).await;
}

/// Ends the session with this exit status, and gives the client a moment to hang up by itself.
pub(super) async fn send_away(
    channel: ChannelWriteHalf<Msg>,
    last_words: &'static [u8],
    status: u32,
    line: Arc<Line>,
) {
    let farewell = async {
        channel.data_bytes(last_words).await?;
        channel.exit_status(status).await?;
        channel.eof().await?;
        channel.close().await
    };
    let _ = tokio::time::timeout(FAREWELL_TIME, farewell).await;
    let _ = tokio::time::timeout(FAREWELL_TIME, line.until_cut()).await;
    line.cut();
}
